autoload -Uz zcalc
zcalc -e '1 + 2' '2 ** 10' 'sqrt(2)' '$1 * 3' PI 7/2
zcalc -f -e 7/2
zcalc '-#16' -e 255
zcalc -r -e 1 2 +
zcalc -e 1/0
