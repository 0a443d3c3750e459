# Compares version numbers.
autoload -Uz is-at-least
integer newer=0
for (( i = 0; i < ${1:-40000}; i++ )); do
  is-at-least 4.$(( i % 13 )).$(( i % 7 ))-dev-2 4.6.$(( i % 5 )) && (( newer++ ))
done
print $newer
