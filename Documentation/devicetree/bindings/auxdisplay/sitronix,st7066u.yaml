# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/sitronix,st7066u.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sitronix ST7066U and compatible character LCD controllers

maintainers:
  - The monolcd developers <monolcd@localhost>

description: |
  The ST7066U drives a character LCD of up to 80 cells, with the instructions of
  the Hitachi HD44780. Its 4-bit or 8-bit bus is wired to GPIO lines, or to an
  expander on a "backpack", which is then one device on an I2C bus. The AiP31068
  and the ST7032 are on I2C themselves. On GPIO lines the properties are a
  superset of those of hit,hd44780.

  Unless set, the ports for RS, R/W, E, the backlight and DB4 to DB7 are 0, 1,
  2, 3 and 4 to 7 on a PCF8574; 1, none, 2, 7 and 3 to 6 on an MCP23008; and
  15, 14, 13, three colours on 6 to 8, and 12 down to 9 on an MCP23017.

select:
  properties:
    compatible:
      contains:
        enum:
          # make docs: st7066u-compatibles
          - aip,aip31068
          - samsung,ks0070b
          - sitronix,st7032
          - sitronix,st7066u
          - sitronix,st7066u-mcp23008
          - sitronix,st7066u-mcp23017
          - sitronix,st7066u-pcf8574
          - winstar,ws0010
          - winstar,ws0010-pcf8574
          # end
  required:
    - compatible

properties:
  compatible:
    oneOf:
      - enum:
          # make docs: st7066u-compatibles
          - aip,aip31068
          - samsung,ks0070b
          - sitronix,st7032
          - sitronix,st7066u
          - sitronix,st7066u-mcp23008
          - sitronix,st7066u-mcp23017
          - sitronix,st7066u-pcf8574
          - winstar,ws0010
          - winstar,ws0010-pcf8574
          # end
      - items:
          - description: The module's own name
          - enum:
              # make docs: st7066u-compatibles
              - aip,aip31068
              - samsung,ks0070b
              - sitronix,st7032
              - sitronix,st7066u
              - sitronix,st7066u-mcp23008
              - sitronix,st7066u-mcp23017
              - sitronix,st7066u-pcf8574
              - winstar,ws0010
              - winstar,ws0010-pcf8574
              # end

  reg:
    description: The address on I2C, which is 0x3e for an ST7032.
    maxItems: 1

  data-gpios:
    description: DB4 to DB7 for a 4-bit bus, or DB0 to DB7 for an 8-bit bus.
    oneOf:
      - maxItems: 4
      - maxItems: 8

  enable-gpios:
    description:
      E. Four rows of more than 20 columns take two controllers; the first line
      then enables the upper two rows.
    minItems: 1
    maxItems: 2

  rs-gpios:
    description: RS, register select.
    maxItems: 1

  rw-gpios:
    description: R/W, unless it is tied low.
    maxItems: 1

  backlight-gpios:
    description: Switches the backlight.
    maxItems: 1

  backlight:
    description: A backlight device.
    $ref: /schemas/types.yaml#/definitions/phandle

  vdd-supply:
    description: The module's logic supply.

  display-width-chars:
    description: Columns of the display.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 80

  display-height-chars:
    description: Rows of the display.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [1, 2, 4]

  internal-buffer-width:
    description:
      Cells of display RAM for each row, as in hit,hd44780. It is 8 for a 16x1
      module that is wired as two lines of eight.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 80

  sitronix,character-rom:
    description: The character set in the controller, by the suffix of its part number.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [0a, 0b, a00, a02, ru, st7032]
    default: 0a

  sitronix,user-glyphs:
    description:
      How many glyphs the character RAM holds. An ST7032 is strapped for 8, 6 or
      none, and its ROM has the other codes.
    $ref: /schemas/types.yaml#/definitions/uint32
    # make docs: ST7066U_GLYPHS_CHOICES
    enum: [0, 6, 8]
    # end
    default: 8

  sitronix,frontend:
    description: Who serves /dev/lcd, this driver or the kernel's charlcd core.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [builtin, charlcd]
    default: builtin

  sitronix,contrast:
    description: The ST7032's contrast.
    $ref: /schemas/types.yaml#/definitions/uint32
    # make docs: ST7032_CONTRAST_RANGE
    maximum: 63
    # end

  sitronix,follower-ratio:
    description: The gain of the ST7032's voltage follower.
    $ref: /schemas/types.yaml#/definitions/uint32
    # make docs: ST7032_RATIO_RANGE
    maximum: 7
    # end

  sitronix,no-booster:
    description: The ST7032's booster stays off, as it must on more than 3.5 V.
    type: boolean

  sitronix,oscillator-hz:
    description:
      The slowest that the controller's RC oscillator may run. The execution time
      of every instruction follows from it.
    # make docs: ST7066U_OSCILLATOR_RANGE
    minimum: 50000
    maximum: 1000000
    # end
    default: 190000

  sitronix,read-busy-flag:
    description:
      The data lines may be read. A module with a 5 V supply then drives 5 V onto
      them.
    type: boolean

  sitronix,tall-font:
    description: The display has one row of 5x10 or 5x11 cells.
    type: boolean

  sitronix,greeting:
    description: Text to show until a program draws.
    $ref: /schemas/types.yaml#/definitions/string

  sitronix,wrap:
    description: Text that reaches the end of a row goes on in the next.
    type: boolean

  sitronix,scroll:
    description: A new line below the last row moves the text up.
    type: boolean

  sitronix,data-pins:
    description: The expander's ports for DB4 to DB7.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 4
    maxItems: 4
    items:
      maximum: 15

  sitronix,enable-pins:
    description:
      The expander's port for E, and that for a second controller's.
      The second may be the port that R/W would have.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 2
    items:
      maximum: 15

  sitronix,rs-pin:
    description: The expander's port for RS.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15

  sitronix,rw-pin:
    description: The expander's port for R/W.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15

  sitronix,backlight-pin:
    description:
      The expander's port that switches the backlight. Adafruit's plate keeps its
      buttons and its other colours, unless this is the port of a button.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15

  sitronix,backlight-active-low:
    description: The backlight is on while its port is low.
    type: boolean

required:
  - compatible
  - display-width-chars
  - display-height-chars

dependencies:
  sitronix,read-busy-flag: [rw-gpios]

allOf:
  - if:
      properties:
        compatible:
          contains:
            enum:
              - samsung,ks0070b
              - sitronix,st7066u
              - winstar,ws0010
    then:
      properties:
        reg: false
      required:
        - data-gpios
        - enable-gpios
        - rs-gpios
    else:
      properties:
        data-gpios: false
        enable-gpios: false
        rs-gpios: false
        rw-gpios: false
      required:
        - reg

  - if:
      not:
        properties:
          compatible:
            contains:
              pattern: "-(pcf8574|mcp23008|mcp23017)$"
    then:
      properties:
        sitronix,data-pins: false
        sitronix,enable-pins: false
        sitronix,rs-pin: false
        sitronix,rw-pin: false
        sitronix,backlight-pin: false
        sitronix,backlight-active-low: false

  - if:
      properties:
        compatible:
          contains:
            pattern: "-(pcf8574|mcp23008)$"
    then:
      properties:
        sitronix,data-pins:
          items:
            maximum: 7
        sitronix,enable-pins:
          items:
            maximum: 7
        sitronix,rs-pin:
          maximum: 7
        sitronix,rw-pin:
          maximum: 7
        sitronix,backlight-pin:
          maximum: 7

  - if:
      not:
        properties:
          compatible:
            contains:
              const: sitronix,st7032
    then:
      properties:
        sitronix,contrast: false
        sitronix,follower-ratio: false
        sitronix,no-booster: false

  - if:
      properties:
        display-height-chars:
          enum: [2, 4]
    then:
      properties:
        display-width-chars:
          maximum: 40
        sitronix,tall-font: false

  - if:
      properties:
        display-height-chars:
          const: 4
        display-width-chars:
          minimum: 21
    then:
      properties:
        enable-gpios:
          minItems: 2
        sitronix,enable-pins:
          minItems: 2
      anyOf:
        - required: [enable-gpios]
        - required: ["sitronix,enable-pins"]

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display-controller {
        compatible = "powertip,pc1202lrs", "sitronix,st7066u";
        data-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 13 GPIO_ACTIVE_HIGH>,
                     <&gpio 19 GPIO_ACTIVE_HIGH>, <&gpio 26 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 21 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>;
        backlight-gpios = <&gpio 12 GPIO_ACTIVE_HIGH>;
        display-width-chars = <12>;
        display-height-chars = <2>;
    };

  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@20 {
            compatible = "sitronix,st7066u-pcf8574";
            reg = <0x20>;
            display-width-chars = <20>;
            display-height-chars = <4>;
            sitronix,data-pins = <0 1 2 3>;
            sitronix,enable-pins = <4>;
            sitronix,rw-pin = <5>;
            sitronix,rs-pin = <6>;
            sitronix,backlight-pin = <7>;
            sitronix,backlight-active-low;
        };
    };
