# External commands, one after another.
for (( i = 0; i < ${1:-400}; i++ )); do
  basename /srv/app/$i.log .log
done
