/* SPDX-License-Identifier: GPL-2.0-only */
/* The parts of monolcd status. */
#ifndef MONOLCD_STATUS_H
#define MONOLCD_STATUS_H

#include <net/if.h>
#include <netinet/in.h>
#include <time.h>

#include "cmd/drawing.h"

#define MAX_DIRECTORIES	8
#define MAX_DISKS	8

extern struct status_config {
	bool once;
	unsigned int facts;				/* a bit for each enum fact */
	const char *disks[MAX_DISKS + 1];		/* ended by NULL; none is the root */
	const char *directories[MAX_DIRECTORIES + 1];	/* of the user's pages; ended by NULL */
} status_config;

/* addresses.c: the addresses at which somebody can reach the board. */
#define MAX_ADDRESSES	8

struct addresses {
	unsigned int count;
	struct address {
		char interface[IF_NAMESIZE], text[INET6_ADDRSTRLEN];
	} all[MAX_ADDRESSES];
};

struct addresses addresses_read(void);
/* The first address that @old does not have, or NULL. */
const struct address *find_new_address(const struct addresses *now, const struct addresses *old);

/* facts.c: what the status screen says of the board, in the order of the screen. */
enum fact {
	FACT_NAME, FACT_ADDRESS, FACT_TIME, FACT_TEMPERATURE, FACT_LOAD, FACT_MEMORY, FACT_DISK,
	FACT_UPTIME, FACT_COUNT
};

#define FACT_NAMES	"name, address, time, temperature, load, memory, disk, uptime"
#define DEFAULT_FACTS	((1 << FACT_MEMORY) - 1)

/* The strings are in the arena. */
struct facts {
	/* Each with its label; NULL if it is not wanted, or the board lacks it */
	const char *text[FACT_COUNT];
	const char *disks[MAX_DISKS + 1];	/* in the place of FACT_DISK; ended by NULL */
	struct addresses addresses;
};

const char *facts_host_name(void);
struct facts facts_read(void);

/* layout.c: lays the board's facts out in pages, for any size of display. */
#define MAX_ROWS	64

/* The rows of all pages, one after another. It points into the facts and the arena. */
struct layout {
	int columns, rows;	/* of one page */
	int count;
	struct row {
		const char *left, *right;	/* NULL for nothing */
		const struct address *address;	/* that this row shows, or a part of */
		bool big;			/* @left also fills the next rows */
		bool is_time;			/* @left gives up its seconds for a @right */
	} all[MAX_ROWS];
};

void layout_facts(struct layout *layout, const struct canvas *canvas, const struct facts *facts);
unsigned int layout_page_count(const struct layout *layout);
/* The page on which an address begins */
unsigned int layout_page_of(const struct layout *layout, const struct address *address);
void layout_draw(const struct layout *layout, unsigned int page, struct canvas *canvas);

/* pages.c: the user's own pages: each is a text or picture file in one of some directories. */
#define MAX_PAGES	32

/* Its memory is from malloc(), because it outlives each second's arena. */
struct page {
	struct page *next;
	struct stat file;	/* as it was when it was loaded */
	void *content;		/* text, or a picture's dots; NULL if the file is skipped */
	size_t size;
	bool is_picture;
	bool reported;		/* the log has named it since it last loaded well */
	bool flaw_reported;	/* the log has said why its text does not show in full */
	u64 changed_ms;		/* when the content last changed */
	u64 unchanged_for_ms;	/* how long the content before that had stood */
	char path[];
};

/*
 * Bring the list up to date, and load what has changed for @display. It also holds the files that
 * are skipped. Pictures are loaded in the background, one at a time, and a later call takes each.
 */
void pages_update(struct page **list, const struct display *display);
bool pages_are_loading(void);
void pages_free(struct page **list);

void page_draw(struct page *page, struct canvas *canvas);

/* carousel.c: draw the page that is due now. */
void carousel_draw(struct canvas *canvas);
/* Begin again with the first page, as another display needs. */
void carousel_reset(void);

/* others.c: start to watch a display, whatever it shows now; and stop. */
void others_watch(const struct canvas *canvas);
void others_unwatch(void);
/* Whether the status screen may draw. If so, the others wait until others_end_turn(). */
bool others_begin_turn(void);
void others_end_turn(bool drawn);
/* Whether what the display shows is the status screen */
bool shows_status(void);

#endif /* MONOLCD_STATUS_H */
