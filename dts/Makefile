# SPDX-License-Identifier: GPL-2.0-only
#
# Builds every overlay into $(O)/<board>/. DEFINES goes to the preprocessor: it stands in for
# parameters on the BeagleBone, whose boot loader has none (see Documentation/wiring.md).

O ?= ../out/dts
DTC ?= dtc

sources := $(wildcard */*.dtso)
includes := $(wildcard */*.dtsi ../include/monolcd/*-modules.h ../include/monolcd/*-pins.h)
overlays := $(sources:%.dtso=$(O)/%.dtbo)

# The disabled spidev that an SPI overlay names has the address of the panel that replaces it.
dtc_flags := -Wno-unique_unit_address
# dtc takes a dormant fragment for a device.
dtc_flags += -Wno-unit_address_vs_reg
# A BeagleBone's overlays export no labels: older U-Boots refuse one in a dormant fragment.
$(O)/raspberrypi/%.dtbo: dtc_flags += -@
# dtc takes the label "gpio" for a GPIO specifier.
$(O)/raspberrypi/monolcd-labels.dtbo: dtc_flags += -Wno-gpios_property

define compile
@mkdir -p $(@D)
$(CPP) -nostdinc -undef -x assembler-with-cpp -I$(<D) -I../include $(1) $(DEFINES) -o $@.dts $<
$(DTC) $(dtc_flags) -I dts -O dtb -o $@ $@.dts
@rm $@.dts
endef

.PHONY: all
all: $(overlays)

$(O)/%.dtbo: %.dtso $(includes) Makefile
	$(call compile)

# $(call variant,<suffix>,<sources>,<defines>): the overlays again, as <name>-<suffix>.dtbo.
define variant
all: $(2:%.dtso=$(O)/%-$(1).dtbo)
$(2:%.dtso=$(O)/%-$(1).dtbo): $(O)/%-$(1).dtbo: %.dtso $(includes) Makefile
	$$(call compile,$(3))
endef

character := $(patsubst %,beaglebone/BB-st7066u%-lcd.dtso,-8bit -i2c) beaglebone/BB-st7066u-lcd.dtso
graphic := $(wildcard beaglebone/BB-st7565-*.dtso)
backpack := beaglebone/BB-st7066u-i2c-lcd.dtso

$(foreach panel,cs1202a pc1202lrs cs1602g erm1602sbs, \
	$(eval $(call variant,$(panel),$(character),-DCHOSEN_$(panel)=CHOSEN)))
$(eval $(call variant,ge-o12864a1,$(graphic)))
# $(call serial_variant,<name>,<vendor>,<model>)
serial_variant = $(call variant,$(1),beaglebone/BB-st7565-spi.dtso,-DVENDOR=$(2) -DMODEL=$(3))
$(eval $(call serial_variant,adafruit,adafruit,st7565))
$(eval $(call serial_variant,gmg12864-06d,gmg,gmg12864-06d))
$(eval $(call serial_variant,jlx12864,jlx,jlx12864))
$(eval $(call serial_variant,mini12864,makerbase,mini12864))
$(eval $(call variant,20x4,$(character) beaglebone/BB-st7066u-mcp23008-lcd.dtso,-DCOLUMNS=20 -DROWS=4))
$(eval $(call variant,3f,$(backpack),-DADDRESS=3f))
$(eval $(call variant,20x4-3f,$(backpack),-DCOLUMNS=20 -DROWS=4 -DADDRESS=3f))
$(eval $(call variant,pwm,$(wildcard beaglebone/*.dtso),-DPWM))
