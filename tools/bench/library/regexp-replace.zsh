# Marks the numbers in lines of text.
autoload -Uz regexp-replace
integer total=0
for (( i = 0; i < ${1:-25000}; i++ )); do
  line="order $i has 12 items, of which 345 grams are late"
  regexp-replace line '[0-9]+' '<$MATCH>'
  (( total += $#line ))
done
print $total $line
