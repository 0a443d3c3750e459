# Reads dates in many styles.
autoload -Uz calendar_scandate
dates=('2007/04/03 13:13' '3rd April 2007, 1:13 pm' 'Apr 3, 2007 13:13:30' '2007-04-03T13:13' '25 December 2011 9:30 am')
integer total=0
for (( i = 0; i < ${1:-1500}; i++ )); do
  for date in $dates; do
    calendar_scandate -a "$date meeting $i" && (( total += REPLY % 86400 ))
  done
done
print $total
