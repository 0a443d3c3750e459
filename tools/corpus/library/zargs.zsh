autoload -Uz zargs
zargs -n 3 -- a b c d e -- print -r got
zargs -i -- a 'b c' -- print -r '<{}>'
zargs -t -l1 -- 1 2 -- print
zargs -r -- -- print never
zargs -P 2 -n 2 -- same same same -- print
zargs -s 14 -- aaa bbb ccc ddd -- print
zargs -- a -- false
print status $?
