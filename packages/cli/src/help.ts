export const HELP = `Usage: zshkit [option ...] [script [argument ...]]
       zshkit [option ...] -c command [name [argument ...]]
       zshkit [option ...] -s [argument ...]
       zshkit [option ...] --explain word [--json] [-c setup]
       zshkit --analyze file [--json] [--strict]
       zshkit --template file [--strict]

Runs a zsh script from a file, from an argument or from standard input.

  -c              run the first argument; the next one is $0
  -s              read standard input, even where there are arguments
  -n              check the syntax and run nothing
  -i              show a prompt, even without a terminal
  -f              do not read ~/.zshkitrc; zsh's start-up files are never read
  -o name         set one of zsh's options, as --name does
  +o name         unset it, as --no-name does
  -e -u -x ...    set an option by its letter; +x unsets it
  --emulate mode  start as zsh, sh, ksh or csh; it must come first
  --, -b          end the options
  --explain word  show how the word expands, rule by rule, after running the setup
  --analyze file  tell what the script may run, and run nothing; - is standard input
  --template file fill the file from the environment; - is standard input
  --json          give the explanation or the analysis as JSON
  --strict        fail on an unknown command, or on a name that is not set
  --help          show this message
  --version       show the version

Example: zshkit -c 'a=(b a b); print \${(j:,:)\${(uo)a}}'
`;
