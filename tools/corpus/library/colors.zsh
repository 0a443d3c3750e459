autoload -Uz colors
colors
typeset -p color fg fg_bold fg_no_bold bg reset_color bold_color
