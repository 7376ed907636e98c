// SPDX-License-Identifier: GPL-2.0-only
/* Which page of the status screen shows: each in turn, and what is new at once. */

#include "status.h"

#define PAGE_MS		4000
/* Frames come once a second, and one that is a little early still turns the page. */
#define EARLY_MS	100

static struct carousel {
	struct page *pages;
	struct addresses addresses;	/* as they were at the last frame */
	unsigned int rotation;		/* the page whose turn it is: the facts' come first */
	unsigned int shown;		/* the same, unless a changed page has come in between */
	u64 shown_until_ms;
	u64 drawn_ms;			/* when the last frame was drawn; 0 before the first */
} carousel;

static void show(unsigned int page)
{
	carousel.shown = page;
	carousel.shown_until_ms = now_ms() + PAGE_MS - EARLY_MS;
}

/*
 * A page that has changed comes in between, and the rotation then goes on where it was. One that
 * changes more often than the rotation comes round waits for its turn, or it would hide the rest.
 */
static bool is_news(const struct page *page, unsigned int count)
{
	return carousel.drawn_ms && page->changed_ms > carousel.drawn_ms &&
	       page->unchanged_for_ms > (u64)count * PAGE_MS;
}

void carousel_draw(struct canvas *canvas)
{
	struct facts facts = facts_read();
	const struct address *new_address;
	struct page *files[MAX_PAGES];
	unsigned int first_file, count;
	struct layout layout;

	layout_facts(&layout, canvas, &facts);
	first_file = layout_page_count(&layout);
	count = first_file;
	pages_update(&carousel.pages, canvas->display);
	for (struct page *page = carousel.pages; page; page = page->next)
		if (page->content && count - first_file < MAX_PAGES)
			files[count++ - first_file] = page;

	if (count && (now_ms() >= carousel.shown_until_ms || carousel.shown >= count)) {
		carousel.rotation = carousel.drawn_ms ? (carousel.rotation + 1) % count : 0;
		show(carousel.rotation);
	}
	for (unsigned int page = first_file; page < count; page++)
		if (is_news(files[page - first_file], count))
			show(page);
	new_address = find_new_address(&facts.addresses, &carousel.addresses);
	if (new_address) {
		carousel.rotation = layout_page_of(&layout, new_address);
		show(carousel.rotation);
	}
	carousel.addresses = facts.addresses;
	carousel.drawn_ms = now_ms();

	canvas_erase(canvas, 0, canvas->rows);
	if (carousel.shown < first_file)
		layout_draw(&layout, carousel.shown, canvas);
	else if (carousel.shown < count)
		page_draw(files[carousel.shown - first_file], canvas);
}

void carousel_reset(void)
{
	pages_free(&carousel.pages);
	carousel = (struct carousel){};
}
