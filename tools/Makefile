# SPDX-License-Identifier: GPL-2.0-only
# make [CC=...] [O=<build directory>] [install | uninstall | clean] [DESTDIR=...] [PREFIX=...]

O ?= .
PREFIX ?= /usr/local
CFLAGS ?= -O2 -g

PACKAGES := libpng-dev libjpeg-dev libgif-dev libexif-dev libnetpbm-dev libwebp-dev libfreetype-dev libraqm0 libfribidi-dev libfdt-dev
HEADERS := png.h jpeglib.h gif_lib.h libexif/exif-data.h netpbm/pam.h webp/decode.h fribidi/fribidi.h libfdt.h
# libfdt is small, and linked statically so that no command waits for it to load.
LIBRARIES := -l:libfdt.a
# Only the commands that use these load them: see lib/util.h.
LAZY_LIBRARIES := -lpng16 -ljpeg -lgif -lexif -lnetpbm -lwebp -lwebpdemux -lfreetype -l:libraqm.so.0 -lfribidi -lm
FLAGS := -std=gnu11 -iquote . -iquote $(O) -I../include -idirafter /usr/include/freetype2 \
	 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 \
	 -fPIC -fvisibility=hidden -ffunction-sections -fdata-sections \
	 -Wall -Wextra -Wshadow -Wmissing-prototypes -Wno-unused-parameter \
	 -Wno-missing-field-initializers

# The font and the ROM tables are a library that the character driver compiles too.
CHARSET := $(patsubst ../%,%,$(wildcard ../charset/*.c))
objects = $(patsubst %.c,$(O)/%.o,$(sort $(wildcard $(1)/*.c $(1)/*/*.c)))
LIB_OBJECTS := $(call objects,lib) $(CHARSET:%.c=$(O)/%.o)
CMD_OBJECTS := $(call objects,cmd)
# What other programs load: LCDd's driver, and the backpack of "monolcd run"
SO_OBJECTS := $(call objects,lcdproc) $(call objects,preload)
DEPENDS := $(wildcard $(O)/.*.d $(O)/*/.*.d $(O)/*/*/.*.d)

PROGRAM := $(DESTDIR)$(PREFIX)/bin/monolcd
MANUAL := $(DESTDIR)$(PREFIX)/share/man/man1/monolcd.1
COMPLETION := $(DESTDIR)$(PREFIX)/share/bash-completion/completions/monolcd
# Where Debian's LCDd.conf looks for drivers
LIBRARY := lib/$(shell $(CC) -print-multiarch)/lcdproc/monolcd.so
DRIVER := $(DESTDIR)$(PREFIX)/$(LIBRARY)
# ncurses does not look under /usr/local.
TERMINFO_DIR ?= $(if $(filter /usr,$(PREFIX)),/usr/share/terminfo,/etc/terminfo)

.PHONY: all libraries install uninstall clean

all: $(O)/monolcd $(O)/monolcd.so

$(O)/monolcd: $(CMD_OBJECTS) $(LIB_OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARIES) $(LDLIBS)

$(O)/monolcd.so: $(SO_OBJECTS) $(LIB_OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,--gc-sections -o $@ $^

# An empty library that links the lazy ones. It is not installed: it tells us their sonames, and it
# tells dpkg-shlibdeps their packages.
$(O)/lazy-libraries.so: Makefile | libraries
	$(CC) $(LDFLAGS) -shared -o $@ -Wl,--no-as-needed $(LAZY_LIBRARIES)

$(O)/sonames.h: $(O)/lazy-libraries.so
	readelf --dynamic $< | sed -n 's/.*(NEEDED).*\[\(.*\)\]/"\1",/p' >$@

$(O)/lib/library.o: $(O)/sonames.h
# LCDd finds these functions by name.
$(O)/lcdproc/monolcd.o: FLAGS += -Wno-missing-prototypes
$(O)/cmd/run.o: FLAGS += -DLIBRARY='"$(LIBRARY)"'

compile = mkdir -p $(@D) && \
	$(CC) $(FLAGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -MT $@ -MF $(@D)/.$(@F).d -c -o $@ $<

$(O)/%.o: %.c | libraries
	$(compile)

$(O)/charset/%.o: ../charset/%.c | libraries
	$(compile) -Ishim

libraries:
	@mkdir -p $(O)
	@$(CC) $(FLAGS) $(CPPFLAGS) $(addprefix -include ,$(HEADERS)) -E -x c /dev/null >/dev/null || \
		{ echo "monolcd needs: sudo apt install $(PACKAGES)" >&2; exit 1; }

install: all
	install -D $(O)/monolcd $(PROGRAM)
	install -D -m 644 $(O)/monolcd.so $(DRIVER)
	install -D -m 644 monolcd.1 $(MANUAL)
	install -D -m 644 monolcd.bash $(COMPLETION)
	install -d $(DESTDIR)$(TERMINFO_DIR)
	tic -x -o $(DESTDIR)$(TERMINFO_DIR) monolcd.ti

uninstall:
	rm -f $(PROGRAM) $(DRIVER) $(MANUAL) $(COMPLETION) $(DESTDIR)$(TERMINFO_DIR)/m/monolcd*
	for directory in $(DESTDIR)$(TERMINFO_DIR)/m $(dir $(DRIVER) $(MANUAL) $(COMPLETION)) \
			 $(DESTDIR)$(PREFIX)/share/bash-completion; do \
		[ ! -d $$directory ] || rmdir --ignore-fail-on-non-empty $$directory; \
	done

clean:
	rm -f $(O)/monolcd $(O)/monolcd.so $(O)/lazy-libraries.so $(O)/sonames.h \
		$(LIB_OBJECTS) $(CMD_OBJECTS) $(SO_OBJECTS) $(DEPENDS)

-include $(DEPENDS)
