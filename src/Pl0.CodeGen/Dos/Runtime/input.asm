; ---- Run-time routines: input ----

END_OF_INPUT    equ     -1
BYTE_ORDER_MARK equ     0FEFFh
LONGEST_VALUE   equ     511             ; in characters, leading zeros included
BUFFER_SIZE     equ     128

; AX = the next integer: an optional sign, then digits.
read_integer:
        call    start_value
        push    ax                      ; the sign, if it is one
        cmp     al, '-'
        je      short .signed
        cmp     al, '+'
        jne     short .digits
.signed:
        call    read_character
.digits:
        xor     si, si                  ; the magnitude so far
.digit: sub     ax, '0'
        cmp     ax, 9
        ja      short bad_input
        cmp     si, 3276                ; ten times any more is too large, and might wrap
        ja      short bad_input
        xchg    ax, si
        mov     cx, 10
        mul     cx
        add     si, ax
        call    read_character
        cmp     word [value_length], LONGEST_VALUE
        ja      short bad_input
        cmp     ax, ' '
        je      short .end
        cmp     ax, END_OF_INPUT
        jne     short .digit
.end:   pop     cx
        mov     ax, si
        cmp     cl, '-'
        je      short .negative
        test    ax, ax
        js      short bad_input
        ret
.negative:
        neg     ax
        test    ax, ax
        jg      short bad_input
        ret

bad_input:
        call    fault
        db      "PL0905: the input is not an integer from -32768 to 32767", 0

; AX = 1 if the next word is true, and 0 if it is false.
read_bool:
        call    start_value
        mov     si, text_true
        cmp     al, [si]
        je      short .letter
        mov     si, text_false
.letter:
        cmp     al, [si]
        jne     short .neither
        call    read_character
        inc     si
        cmp     byte [si], 0
        jne     short .letter
        cmp     ax, ' '
        je      short .end
        cmp     ax, END_OF_INPUT
        jne     short .neither
.end:   xor     ax, ax
        cmp     si, text_true + 4
        jne     short .done
        inc     ax
.done:  ret
.neither:
        call    fault
        db      "PL0905: the input is neither true nor false", 0

; AX = the first character of the next value.
start_value:
        call    read_character
        cmp     ax, ' '
        je      short start_value
        cmp     ax, BYTE_ORDER_MARK
        je      short start_value
        mov     word [value_length], 0
        cmp     ax, END_OF_INPUT
        je      short .none
        ret
.none:  call    fault
        db      "PL0904: there is no more input", 0

; AX = the next character, a space for any white space of Unicode, or END_OF_INPUT. Keeps SI.
; Other characters beyond ASCII are part of no value, so all but the byte-order mark become a question mark.
read_character:
        inc     word [value_length]
        call    read_byte
        cmp     ax, 80h
        jge     short .utf8
        cmp     al, 9                   ; tab, line feed, vertical tab, form feed, carriage return
        jb      short .done
        cmp     al, 13
        ja      short .done
.space: mov     ax, ' '
.done:  ret
.utf8:  push    ax
        call    read_byte
        pop     dx
        mov     dh, al                  ; DX = the first two bytes
        xor     ax, ax
        cmp     dl, 0E0h
        jb      short .look_up
        push    dx
        call    read_byte               ; AL = the third
        pop     dx
.look_up:
        mov     bx, white_space
.row:   cmp     dx, [bx]
        jne     short .next
        cmp     al, [bx+2]
        jb      short .next
        cmp     al, [bx+3]
        jbe     short .space
.next:  add     bx, 4
        cmp     byte [bx], 0
        jne     short .row
        cmp     al, 0BFh                ; the mark is EF BB BF
        jne     short .other
        cmp     dx, 0BBEFh
        jne     short .other
        mov     ax, BYTE_ORDER_MARK
        ret
.other: mov     ax, '?'
        ret

; AX = the next byte of standard input, or END_OF_INPUT. Keeps SI.
read_byte:
        mov     bx, [input_next]
        cmp     bx, [input_length]
        jb      short .ready
        mov     ah, 3Fh
        xor     bx, bx
        mov     cx, BUFFER_SIZE
        mov     dx, input_buffer
        int     21h
        jc      short .end
        test    ax, ax
        jz      short .end
        mov     [input_length], ax
.ready: mov     al, [input_buffer+bx]
        mov     ah, 0
        inc     bx
        mov     [input_next], bx
        ret
.end:   mov     ax, END_OF_INPUT
        ret

; In UTF-8: two bytes, then the lowest and the highest third byte.
white_space:
        db      0C2h, 085h, 0, 0        ; next line
        db      0C2h, 0A0h, 0, 0        ; no-break space
        db      0E1h, 09Ah, 080h, 080h  ; Ogham space mark
        db      0E2h, 080h, 080h, 08Ah  ; en quad to hair space
        db      0E2h, 080h, 0A8h, 0A9h  ; line and paragraph separators
        db      0E2h, 080h, 0AFh, 0AFh  ; narrow no-break space
        db      0E2h, 081h, 09Fh, 09Fh  ; mathematical space
        db      0E3h, 080h, 080h, 080h  ; ideographic space
        db      0

value_length    dw      0
input_next      dw      0
input_length    dw      0
input_buffer    equ     80h             ; the command line's place in the program segment prefix
