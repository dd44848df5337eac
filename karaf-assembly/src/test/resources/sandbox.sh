#!/bin/sh
# Run in new mount, network and process namespaces. Makes a copy of this machine in memory under the folder $1, with
# loopback as its only network, prints "ready", and holds it until standard input ends.
set -eu
mount -t tmpfs sandbox "$1"
cd "$1"
mkdir changes work root
mount -t overlay sandbox -o lowerdir=/,upperdir=changes,workdir=work root
for folder in dev run tmp; do mount -t tmpfs -o mode=755 sandbox root/$folder; done
chmod 1777 root/tmp
cp -a /dev/null /dev/zero /dev/random /dev/urandom /dev/tty root/dev
mkdir root/dev/pts
mount -t devpts -o newinstance,ptmxmode=666 sandbox root/dev/pts
ln -s pts/ptmx root/dev/ptmx
ln -s /proc/self/fd root/dev/fd
mount -t proc proc root/proc
mount -t sysfs -o ro sysfs root/sys
ip link set lo up
# A shell, because the first process must collect the orphans.
exec chroot root sh -c 'echo ready; cat; exit'
