# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/sitronix,st7565.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sitronix ST7565 and compatible graphic LCD controllers

maintainers:
  - The monolcd developers <monolcd@localhost>

description:
  The ST7565 drives a monochrome LCD of up to 132x64 pixels. It is a child of an
  SPI controller, or has an 8080 or 6800 bus on GPIO lines. A module's name sets
  the defaults of the properties; those given here are for sitronix,st7565
  alone. The drive voltage, (3 + ratio / 2) x 2.1 V x (99 + contrast) / 162,
  must not be above 12 V. A contrast or a clock that is above the named module's
  own limit is lowered to it.

properties:
  compatible:
    oneOf:
      - items:
          - enum:
              # make docs: st7565-compatibles
              - adafruit,st7565
              - displayvisions,dogm128
              - displayvisions,dogm132
              - displayvisions,dogs102
              - eastrising,erc12864
              - gleichmann,ge-o12864a1
              - gmg,gmg12864-06d
              - jlx,jlx12864
              - makerbase,mini12864
              - newhaven,nhd-c12832
              - newhaven,nhd-c12864
              - pimoroni,gfx-hat
              - topway,lm6059
              # end
          - const: sitronix,st7565
      - const: sitronix,st7565

  reg:
    maxItems: 1

  spi-max-frequency:
    description: The limit is 10 MHz at a supply of 2.7 V, and 5 MHz at 1.8 V.
    minimum: 1
    maximum: 20000000
    default: 5000000

  spi-cpha: true
  spi-cpol: true

  dc-gpios:
    description: The A0 pin, high for display data.
    maxItems: 1

  reset-gpios:
    description: The /RES pin, active low.
    maxItems: 1

  data-gpios:
    description: D0 to D7 of a parallel bus.
    minItems: 8
    maxItems: 8

  cs-gpios:
    description: The /CS pin of a parallel bus, active low.
    maxItems: 1

  wr-gpios:
    description: The /WR pin of an 8080 bus, active low.
    maxItems: 1

  rd-gpios:
    description: The /RD pin of an 8080 bus, active low. It is held inactive.
    maxItems: 1

  enable-gpios:
    description: The E pin of a 6800 bus.
    maxItems: 1

  rw-gpios:
    description: The R/W pin of a 6800 bus, high for a read. It is held low.
    maxItems: 1

  vdd-supply:
    description:
      VDD. It is cut 250 ms after power save and /RES, which lets the drive
      voltage discharge.

  backlight: true
  rotation:
    # make docs: ST7565_ROTATION_CHOICES
    enum: [0, 90, 180, 270]
    # end

  sitronix,width:
    description: Columns of the glass, before any rotation.
    $ref: /schemas/types.yaml#/definitions/uint32
    # make docs: ST7565_WIDTH_RANGE
    minimum: 16
    maximum: 132
    # end
    default: 128

  sitronix,height:
    description: Lines of the glass, before any rotation.
    $ref: /schemas/types.yaml#/definitions/uint32
    # make docs: ST7565_HEIGHT_RANGE
    minimum: 16
    maximum: 64
    # end
    default: 64

  sitronix,column-offset:
    description:
      The lowest SEG output that is bonded to the glass, at most 132 - width.
      With reversed segments the picture begins at column address
      132 - width - offset.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 116
    default: 0

  sitronix,start-line:
    description: The display start line that puts line 0 at the top of the glass.
    $ref: /schemas/types.yaml#/definitions/uint32
    # make docs: ST7565_START_LINE_RANGE
    maximum: 63
    # end
    default: 0

  sitronix,segment-reverse:
    description: The glass has its highest SEG output on the left.
    type: boolean

  sitronix,common-reverse:
    description: The glass has its highest COM output at the top.
    type: boolean

  sitronix,plain-directions:
    description:
      Only the directions that this node names are reversed, whatever the
      module's name would set.
    type: boolean

  sitronix,fbdev-depth:
    description: Bits for each pixel of the emulated framebuffer.
    $ref: /schemas/types.yaml#/definitions/uint32
    # make docs: ST7565_DEPTH_CHOICES
    enum: [16, 32]
    # end
    default: 32

  sitronix,console:
    description:
      The panel may be the system console. Without this, no text terminal,
      cursor or kernel message is shown on it.
    type: boolean

  sitronix,no-console:
    description: Has no effect.
    type: boolean
    deprecated: true

  sitronix,negative:
    description: A driven pixel is bright. On the usual, positive glass it is dark.
    type: boolean

  sitronix,inverted:
    description: Swap light and dark.
    type: boolean

  sitronix,contrast:
    description: The contrast, which the datasheet calls the electronic volume.
    $ref: /schemas/types.yaml#/definitions/uint32
    # make docs: ST7565_CONTRAST_RANGE
    maximum: 63
    # end
    default: 34

  sitronix,regulator-ratio:
    description: The resistor ratio of the V0 regulator.
    $ref: /schemas/types.yaml#/definitions/uint32
    # make docs: ST7565_RATIO_RANGE
    maximum: 7
    # end
    default: 5

  sitronix,bias:
    description: The LCD bias, 1/7 or 1/9.
    $ref: /schemas/types.yaml#/definitions/uint32
    # make docs: ST7565_BIAS_CHOICES
    enum: [7, 9]
    # end
    default: 9

  sitronix,booster-ratio:
    description: The factor of the booster, or 0 never to send that command.
    $ref: /schemas/types.yaml#/definitions/uint32
    # make docs: ST7565_BOOSTER_CHOICES
    enum: [0, 2, 3, 4, 5, 6]
    # end
    default: 4

  sitronix,power-control:
    description:
      The internal power circuits to use, as the sum of 4 for the booster, 2 for
      the regulator and 1 for the follower.
    $ref: /schemas/types.yaml#/definitions/uint32
    # make docs: ST7565_POWER_RANGE
    maximum: 7
    # end
    default: 7

required:
  - compatible
  - dc-gpios

oneOf:
  - required: [reg]
  - required: [wr-gpios]
  - required: [enable-gpios]

dependencies:
  cs-gpios: [data-gpios]
  enable-gpios: [data-gpios]
  rd-gpios: [wr-gpios]
  rw-gpios: [enable-gpios]
  spi-cpha: [spi-cpol]
  spi-cpol: [spi-cpha]
  wr-gpios: [data-gpios]

allOf:
  - $ref: /schemas/display/panel/panel-common.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "gleichmann,ge-o12864a1", "sitronix,st7565";
            reg = <0>;
            spi-max-frequency = <10000000>;
            dc-gpios = <&gpio 5 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 6 GPIO_ACTIVE_LOW>;
            rotation = <180>;
        };
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "sitronix,st7565";
        data-gpios = <&gpio 0 GPIO_ACTIVE_HIGH>, <&gpio 1 GPIO_ACTIVE_HIGH>,
                     <&gpio 2 GPIO_ACTIVE_HIGH>, <&gpio 3 GPIO_ACTIVE_HIGH>,
                     <&gpio 4 GPIO_ACTIVE_HIGH>, <&gpio 5 GPIO_ACTIVE_HIGH>,
                     <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 7 GPIO_ACTIVE_HIGH>;
        dc-gpios = <&gpio 8 GPIO_ACTIVE_HIGH>;
        wr-gpios = <&gpio 9 GPIO_ACTIVE_LOW>;
        cs-gpios = <&gpio 10 GPIO_ACTIVE_LOW>;
        sitronix,height = <32>;
        sitronix,regulator-ratio = <3>;
        sitronix,contrast = <10>;
        sitronix,segment-reverse;
    };
