autoload -Uz is-at-least catch throw zmathfunc zmathfuncdef zstyle+ calendar_scandate promptinit
is-at-least 5.9 && ! is-at-least 4.3.11 4.3.10 && print versions
{ throw Trouble; print never } always { catch 'T*' && print caught $CAUGHT }
zmathfunc
zmathfuncdef cube '$1 * $1 * $1'
print $(( max(cube(3), 2.5) )) $(( sum(1, 2, 3) ))
zstyle+ ':app' size 1 + ':window' title main
zstyle -L
for date in '2020/03/04 12:00' '4th March 2021 3pm'; do calendar_scandate -a $date; print $REPLY; done
promptinit
prompt walters
print -r -- $PS1 $RPS1
