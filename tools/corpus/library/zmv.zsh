autoload -Uz zmv
mkdir -p photos/old
touch a.txt b.txt 'c d.txt' photos/old/CAT.JPG
zmv -n '(*).txt' '$1.md'
zmv -v '(**/)(*).JPG' '$1${(L)2}.jpg'
zmv -W '*.txt' '*.bak'
zmv -C -w '*.bak' '$1.copy'
zmv '(*).copy' same
print status $?
zmv -Q '(*)(.)' '${(U)1}'
print -rl -- **/*
