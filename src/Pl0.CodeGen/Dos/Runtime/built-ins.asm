; ---- Run-time routines: built-in functions and their checks ----

; AX = abs(AX)
magnitude:
        test    ax, ax
        jns     short .done
        neg     ax
        jmp     near check_overflow
.done:  ret

; AX = min(AX, CX)
minimum:
        cmp     ax, cx
        jle     short .done
        mov     ax, cx
.done:  ret

; AX = max(AX, CX)
maximum:
        cmp     ax, cx
        jge     short .done
        mov     ax, cx
.done:  ret

; AX = AX - CX, or the nearest integer if that does not fit. A loop compares it with its step.
gap:
        sub     ax, cx
        jno     short .done
        mov     ax, 32767
        js      short .done             ; after an overflow the sign is the wrong one
        inc     ax
.done:  ret

; AX = AX - CX, for an index that must be from CX to DX.
check_bounds:
        cmp     ax, cx
        jl      short .outside
        cmp     ax, dx
        jg      short .outside
        sub     ax, cx
        jmp     near check_overflow
.outside:
        jmp     near bad_index

check_step:
        test    ax, ax
        jz      short .zero
        ret
.zero:  call    fault
        db      "PL0914: the loop's step is 0", 0

check_char:
        test    ax, ax
        js      short .negative
        ret
.negative:
        call    fault
        db      "PL0913: a char's code cannot be negative", 0
