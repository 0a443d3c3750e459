autoload -Uz vcs_info
export GIT_{AUTHOR,COMMITTER}_{NAME=test,EMAIL=test@example.org,DATE=2020-01-01T00:00:00Z}
show() { vcs_info; print -r -- "$1: $vcs_info_msg_0_" }
commit() { print $1 > file; git add file; git commit -qm $1 }

show outside
git init -q -b main project
cd project
commit first
show clean
zstyle ':vcs_info:*' check-for-changes true
zstyle ':vcs_info:*' get-revision true
zstyle ':vcs_info:*' formats '%s %r %S %b %8.8i [%u%c]'
zstyle ':vcs_info:*' actionformats '%b|%a %m'
print changed > file
show unstaged
git add file
show staged
git checkout -qb topic
commit second
git checkout -q main
commit third
git rebase topic &> /dev/null
show conflict
vcs_info_lastmsg
