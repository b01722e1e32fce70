; ---- Run-time routines for showing the global variables ----

; Ends the line of output that the program left open, if any.
start_line:
        cmp     byte [last_byte], 10
        je      short .done
        jmp     near write_line_end
.done:  ret

; Writes the CX words at SI, each by the routine at DI, with commas between them.
write_elements:
        lodsw
        push    si
        push    cx
        call    di
        pop     cx
        pop     si
        dec     cx
        jz      short .done
        mov     al, ','
        call    write_byte
        mov     al, ' '
        call    write_byte
        jmp     short write_elements
.done:  ret
