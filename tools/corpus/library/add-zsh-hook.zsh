autoload -Uz add-zsh-hook
arrived() { print in $PWD:t }
leaving() { print leaving }
mkdir one two
add-zsh-hook chpwd arrived
add-zsh-hook chpwd arrived
add-zsh-hook zshexit leaving
add-zsh-hook -L
cd one
add-zsh-hook -D chpwd 'arr*'
cd ../two
add-zsh-hook nosuch arrived
print status $?
