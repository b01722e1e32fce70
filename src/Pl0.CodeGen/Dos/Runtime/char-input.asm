; ---- Run-time routines: reading a char ----

; AX = the next character that is neither white space nor a byte-order mark.
read_char:
        call    read_code
        mov     si, blank_codes
.range: cmp     ax, [si]
        jb      short .found
        add     si, 4
        cmp     ax, [si-2]
        jbe     short read_char
        cmp     si, blank_codes_end
        jb      short .range
.found: test    ax, ax
        js      short bad_char
        ret

; AX = the next character of the input, decoded from UTF-8.
read_code:
        call    read_byte
        cmp     ax, END_OF_INPUT
        jne     short .first
        jmp     near start_value.none
.first: cmp     al, 80h
        jb      short .done
        cmp     al, 0C2h
        jb      short bad_char
        cmp     al, 0F0h
        jae     short bad_char
        mov     si, ax
        and     si, 1Fh
        cmp     al, 0E0h
        jb      short .six_bits
        call    .six_bits
        cmp     si, 20h                 ; two bytes would have been enough
        jb      short bad_char
.six_bits:
        call    read_byte
        xor     al, 80h
        cmp     ax, 40h
        jae     short bad_char
        mov     cl, 6
        shl     si, cl
        or      si, ax
        mov     ax, si
.done:  ret

bad_char:
        call    fault
        db      "PL0905: the input is not a character with a code up to 32767", 0

; The first and the last code of each range, ascending.
blank_codes:
        dw      9, 13, 20h, 20h, 85h, 85h, 0A0h, 0A0h, 1680h, 1680h, 2000h, 200Ah
        dw      2028h, 2029h, 202Fh, 202Fh, 205Fh, 205Fh, 3000h, 3000h, BYTE_ORDER_MARK, BYTE_ORDER_MARK
blank_codes_end:
