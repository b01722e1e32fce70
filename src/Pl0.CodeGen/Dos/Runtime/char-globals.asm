; ---- Run-time routines for showing a global char ----

; Writes the char in AX between quotes. One that would break the line or steer a terminal is written as its code.
write_quoted_char:
        push    ax
        call    .quote
        pop     ax
        mov     si, steering_codes
.range: cmp     ax, [si]
        jb      short .plain
        add     si, 4
        cmp     ax, [si-2]
        jbe     short .code
        cmp     si, steering_codes_end
        jb      short .range
.plain: call    write_char
.quote: mov     al, "'"
        jmp     near write_byte
.code:  push    ax
        mov     si, text_code
        call    write_word
        pop     si
        mov     cx, 0404h               ; four digits of four bits
.digit: rol     si, cl
        mov     ax, si
        and     al, 0Fh
        add     al, '0'
        cmp     al, '9'
        jbe     short .write
        add     al, 'A' - '0' - 10
.write: call    write_byte
        dec     ch
        jnz     short .digit
        jmp     short .quote

; The first and the last code of each range, ascending.
steering_codes:
        dw      0, 1Fh, 7Fh, 9Fh, 2028h, 202Eh, 2066h, 2069h
steering_codes_end:
text_code       db      "\u", 0
