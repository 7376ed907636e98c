// SPDX-License-Identifier: GPL-2.0-only
/* Characters to glyphs, also in the BDF and PCF fonts that are older than Unicode. */

#include "font-file.h"

#include FT_BDF_H

#define TO_FULL_WIDTH		0xfee0
#define IDEOGRAPHIC_SPACE	0x3000

/* The X11 registries that iconv knows by another name than "REGISTRY-ENCODING" or "ENCODING" */
static const struct {
	const char *registry, *encoding;
	bool is_euc;	/* in encoding "0" of the registry, the codes lack EUC's high bits */
} aliases[] = {
	{ "Big5", "BIG5" },
	{ "GB2312", "EUC-CN", .is_euc = true },
	{ "GBK", "GBK" },
	{ "JISX0201", "SHIFT_JIS" },
	{ "JISX0208", "EUC-JP", .is_euc = true },
	{ "KSC5601", "EUC-KR", .is_euc = true },
	{ "KSX1001", "EUC-KR", .is_euc = true },
	{ "TIS620", "TIS-620" },
};

static bool open_converter(struct font_file *file, const char *encoding)
{
	file->converter = iconv_open(encoding, "WCHAR_T");
	return file->converter != (iconv_t)-1;
}

static bool find_converter(struct font_file *file, const char *registry, const char *encoding)
{
	for (size_t i = 0; i < ARRAY_SIZE(aliases); i++) {
		if (strncasecmp(registry, aliases[i].registry, strlen(aliases[i].registry)))
			continue;
		if (aliases[i].is_euc && !strcmp(encoding, "0"))
			file->clears_high_bits = true;
		return open_converter(file, aliases[i].encoding);
	}
	return open_converter(file, arena_printf("%s-%s", registry, encoding)) ||
	       (strlen(encoding) > 3 && open_converter(file, encoding));
}

/* A font that lacks the two properties has their values at the end of its X11 name. */
static bool read_charset(FT_Face face, const char **registry, const char **encoding)
{
	BDF_PropertyRec property;
	char *name;

	if (!LAZY(FT_Get_BDF_Charset_ID)(face, encoding, registry) && *registry && *encoding)
		return true;
	if (LAZY(FT_Get_BDF_Property)(face, "FONT", &property) ||
	    property.type != BDF_PROPERTY_TYPE_ATOM || !property.u.atom)
		return false;
	name = arena_strdup(property.u.atom);
	*encoding = NULL;
	do {
		*registry = *encoding;
		*encoding = strsep(&name, "-");
	} while (name);
	return *registry;
}

void charmap_choose(struct font_file *file)
{
	const char *registry, *encoding;
	FT_Face face = file->face;

	/* FreeType has chosen a map if the font has one for Unicode. */
	if (face->charmap || !face->num_charmaps)
		return;
	LAZY(FT_Set_Charmap)(face, face->charmaps[0]);
	/* A font of symbols is used by its codes, as one in Unicode is. */
	if (!read_charset(face, &registry, &encoding) || !strcasecmp(encoding, "FontSpecific") ||
	    !strcasecmp(registry, "FontSpecific") || !strcasecmp(registry, "ISO10646"))
		return;
	file->codes = find_converter(file, registry, encoding) ? CODES_CONVERTED : CODES_ASCII;
}

/* A character's code in the font's encoding, or 0. */
static u32 convert(const struct font_file *file, u32 unicode)
{
	size_t in_size = sizeof(unicode), room = 2;
	u8 bytes[2];
	char *in = (char *)&unicode, *out = (char *)bytes;

	if (iconv(file->converter, &in, &in_size, &out, &room) || out == (char *)bytes)
		return 0;
	if (room)
		return bytes[0];
	if (!file->clears_high_bits)
		return bytes[0] << 8 | bytes[1];
	/* Lower first bytes lead to EUC's other character sets. */
	return bytes[0] > 0xa0 ? (bytes[0] & 0x7f) << 8 | (bytes[1] & 0x7f) : 0;
}

static unsigned int find_exactly(const struct font_file *file, u32 unicode)
{
	u32 code = unicode;

	if (file->codes == CODES_CONVERTED)
		code = convert(file, unicode);
	else if (file->codes == CODES_ASCII && unicode >= 0x80)
		code = 0;
	return code ? LAZY(FT_Get_Char_Index)(file->face, code) : 0;
}

unsigned int charmap_find(struct font_file *file, u32 unicode)
{
	unsigned int index = find_exactly(file, unicode);

	if (index)
		return index;
	unicode = st7066u_plain_form(unicode);
	if (unicode >= '!' + TO_FULL_WIDTH && unicode <= '~' + TO_FULL_WIDTH)
		unicode -= TO_FULL_WIDTH;
	index = find_exactly(file, unicode);
	if (index || unicode >= 0x7f)
		return index;
	/* Chinese, Japanese and Korean fonts may have ASCII in its full-width forms only. */
	return find_exactly(file, unicode == ' ' ? IDEOGRAPHIC_SPACE : unicode + TO_FULL_WIDTH);
}
