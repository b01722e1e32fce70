; ---- Run-time routines: checks, output, and the end of the program ----
; They may change any register but BP, and DI, which holds the source line for a fault's message.

; Each check tests the flags of the instruction before its call, and changes no register.
check_overflow:
        jo      short overflow
        ret

check_index:                            ; after CMP index, length
        jae     short bad_index         ; unsigned, so a negative index is too large
        ret

check_stack:                            ; after CMP SP, the lowest address that leaves enough room
        jb      short full_stack
        ret

; AX = AX / CX
divide:
        cmp     cx, -1                  ; IDIV would trap on -32768 / -1
        jne     short long_divide
        neg     ax
        jmp     short check_overflow

; AX = AX mod CX
remainder:
        xor     dx, dx
        cmp     cx, -1                  ; IDIV would trap on -32768 mod -1, which is 0
        je      short .done
        call    long_divide
.done:  mov     ax, dx
        ret

; AX = AX / CX and DX = AX mod CX, for any CX but -1
long_divide:
        jcxz    zero_divisor
        xor     dx, dx
        cmp     cx, 1                   ; an 8086, unlike later chips, traps on -32768 / 1 too
        je      short .done
        cwd
        idiv    cx
.done:  ret

overflow:
        call    fault
        db      "PL0901: the result does not fit in 16 bits", 0
zero_divisor:
        jmp     short division_by_zero
bad_index:
        call    fault
        db      "PL0903: the index is out of range", 0
full_stack:
        call    fault
        db      "PL0907: the stack is full", 0
division_by_zero:
        call    fault
        db      "PL0902: division by zero", 0

; Writes the message that follows its call, on a line of its own, and ends with exit code 3.
fault:
        cmp     byte [last_byte], 10
        je      short .line
        call    write_line_end
.line:  test    di, di                  ; 0 stands for a line past 65535
        jz      short .error
        mov     si, text_line
        call    write_word
        mov     ax, di
        call    write_unsigned
        mov     si, text_colon
        call    write_word
.error: mov     si, text_error
        call    write_word
        pop     si
        call    write_word
        call    write_line_end
fail:   mov     ax, 4C03h
        int     21h

finish: mov     ax, 4C00h
        int     21h

; Writes the integer in AX.
write_integer:
        push    ax
        call    separate
        pop     ax
        test    ax, ax
        jns     short .digits
        push    ax
        mov     al, '-'
        call    write_byte
        pop     ax
        neg     ax                      ; -32768 stays 8000h, which is right as an unsigned number
.digits:
        call    write_unsigned
        mov     byte [after_value], 1
        ret

; Writes AX as false (0) or true.
write_bool:
        mov     si, text_false
        test    ax, ax
        jz      short .write
        mov     si, text_true
.write: call    separate
        call    write_word
        mov     byte [after_value], 1
        ret

; Writes the space that stands between two values.
separate:
        mov     al, ' '
        cmp     byte [after_value], 0
        jne     short write_byte
        ret

write_unsigned:
        xor     dx, dx
        mov     cx, 10
        div     cx
        push    dx                      ; the last digit waits for those before it
        test    ax, ax
        jz      short .digit
        call    write_unsigned
.digit: pop     ax
        add     al, '0'
        jmp     short write_byte

; Writes the bytes at SI, up to a zero.
write_word:
        lodsb
        call    write_byte
        cmp     byte [si], 0
        jne     short write_word
        ret

; Writes CX bytes at SI, whatever they are.
write_text:
        mov     byte [after_value], 0
        jcxz    .done
.next:  lodsb
        call    write_byte
        loop    .next
.done:  ret

write_line_end:
        mov     al, 13
        call    write_byte
        mov     al, 10                  ; and on into write_byte

; Writes AL to standard output, and keeps CX and SI.
; DOS's functions 2 and 9 would expand a tab and stop at a dollar sign.
write_byte:
        mov     [last_byte], al
        mov     byte [after_value], 0
        push    cx
        mov     ah, 40h
        mov     bx, 1
        mov     cx, 1
        mov     dx, last_byte
        int     21h
        pop     cx
        jc      short .failed
        test    ax, ax
        jnz     short .done
        cmp     byte [last_byte], 26    ; a console takes no Ctrl-Z; any other refusal is a full disk
        jne     short .failed
.done:  ret
.failed:
        jmp     near fail

last_byte       db      10
after_value     db      0
text_line       db      "line ", 0
text_colon      db      ": ", 0
text_error      db      "error ", 0
text_true       db      "true", 0
text_false      db      "false", 0
