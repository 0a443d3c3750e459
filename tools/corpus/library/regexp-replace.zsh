autoload -Uz regexp-replace
text='foo bar baz'
regexp-replace text 'ba(.)' '<$match[1]:${(U)MATCH}>'
print -r -- $? $text
regexp-replace text '^f' F
print -r -- $? $text
regexp-replace text absent x
print -r -- $? $text
