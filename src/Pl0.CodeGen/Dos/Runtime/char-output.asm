; ---- Run-time routines: writing a char ----

; Writes the char in AX as UTF-8, and a line feed as a line end.
write_char:
        cmp     ax, 10
        jne     short .encode
        jmp     near write_line_end
.encode:
        cmp     ax, 80h
        jb      short .last
        mov     cl, 6
        push    ax                      ; its last six bits wait
        shr     ax, cl
        cmp     ax, 20h
        jae     short .three
        or      al, 0C0h
        call    write_byte
        jmp     short .rest
.three: push    ax
        shr     ax, cl
        or      al, 0E0h
        call    write_byte
        pop     ax
        call    .six_bits
.rest:  pop     ax
.six_bits:
        and     al, 3Fh
        or      al, 80h
.last:  jmp     near write_byte
