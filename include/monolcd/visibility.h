/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * <kunit/visibility.h>, for code that is also built for user space and for Linux 6.1.
 *
 * A function that a KUnit suite calls is followed by EXPORT_SYMBOL_IF_KUNIT(), and the suite ends
 * with MODULE_IMPORT_FOR_KUNIT(). A kernel without KUnit gets no exports.
 */
#ifndef MONOLCD_VISIBILITY_H
#define MONOLCD_VISIBILITY_H

#ifndef __KERNEL__
#define EXPORT_SYMBOL_IF_KUNIT(symbol)
#else

#include <linux/export.h>
#include <linux/version.h>

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 2, 0)
#include <kunit/visibility.h>
#elif IS_ENABLED(CONFIG_KUNIT)
#define EXPORT_SYMBOL_IF_KUNIT(symbol) EXPORT_SYMBOL_NS(symbol, EXPORTED_FOR_KUNIT_TESTING)
#else
#define EXPORT_SYMBOL_IF_KUNIT(symbol)
#endif

/* The name of a symbol namespace has been a string since 6.13. */
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 13, 0)
#define MODULE_IMPORT_FOR_KUNIT() MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING")
#else
#define MODULE_IMPORT_FOR_KUNIT() MODULE_INFO(import_ns, "EXPORTED_FOR_KUNIT_TESTING")
#endif

#endif /* __KERNEL__ */
#endif /* MONOLCD_VISIBILITY_H */
