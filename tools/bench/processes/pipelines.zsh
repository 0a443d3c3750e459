# Pipelines of builtins and external commands, whose output is captured.
for (( i = 0; i < ${1:-150}; i++ )); do
  text=$(print item-$i | tr a-z A-Z | cut -c 2-)
  (( total += $#text ))
done
print $total $text
