// SPDX-License-Identifier: GPL-2.0-only
/* Properties for a display that is made through new_device, and so has no firmware node. */

#include <linux/moduleparam.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "i2c.h"

#define ST7066U_MAX_PROPERTIES	32
#define ST7066U_MAX_NUMBERS	4

static char st7066u_properties[1024];
module_param_string(properties, st7066u_properties, sizeof(st7066u_properties), 0600);
MODULE_PARM_DESC(properties, "for new_device, a line each: name, name=1,2 or name=\"text\"");

struct st7066u_property_list {
	char text[sizeof(st7066u_properties)];
	struct property_entry entries[ST7066U_MAX_PROPERTIES + 1];
	int numbers[ST7066U_MAX_PROPERTIES][1 + ST7066U_MAX_NUMBERS];
};

/* Parse one line in place. @numbers gets how many numbers it has, and then those. */
static int st7066u_parse_property(char *line, struct property_entry *entry, int *numbers)
{
	const char *name = strsep(&line, "=");
	size_t length = line ? strlen(line) : 0;

	if (!line) {
		*entry = PROPERTY_ENTRY_BOOL(name);
	} else if (length >= 2 && line[0] == '"' && line[length - 1] == '"') {
		line[length - 1] = '\0';
		*entry = PROPERTY_ENTRY_STRING(name, line + 1);
	} else {
		if (*get_options(line, 1 + ST7066U_MAX_NUMBERS, numbers) || !numbers[0])
			return -EINVAL;
		*entry = PROPERTY_ENTRY_U32_ARRAY_LEN(name, (u32 *)numbers + 1, numbers[0]);
	}
	return 0;
}

static struct fwnode_handle *st7066u_make_node(struct st7066u_property_list *list)
{
	char *rest = list->text;
	unsigned int i;

	kernel_param_lock(THIS_MODULE);
	strscpy(list->text, st7066u_properties, sizeof(list->text));
	kernel_param_unlock(THIS_MODULE);

	for (i = 0; rest && *skip_spaces(rest); i++) {
		char *line = skip_spaces(strsep(&rest, "\n"));

		if (i == ST7066U_MAX_PROPERTIES || !*line ||
		    st7066u_parse_property(line, &list->entries[i], list->numbers[i]))
			return ERR_PTR(-EINVAL);
	}
	return i ? fwnode_create_software_node(list->entries, NULL) : NULL;
}

/*
 * Give the module parameter's properties to a device that has none. They stay until the I2C core
 * removes the device. It would put a managed software node once too often, so this is a plain one.
 */
int st7066u_i2c_add_properties(struct device *dev)
{
	struct st7066u_property_list *list;
	struct fwnode_handle *node;
	int err;

	if (dev_fwnode(dev))
		return 0;
	list = kzalloc(sizeof(*list), GFP_KERNEL);
	if (!list)
		return -ENOMEM;
	node = st7066u_make_node(list);
	kfree(list);
	if (IS_ERR(node))
		return dev_err_probe(dev, PTR_ERR(node), "cannot take the parameter properties\n");
	if (!node)
		return 0;

	err = device_add_software_node(dev, to_software_node(node));
	fwnode_remove_software_node(node);
	return err;
}
