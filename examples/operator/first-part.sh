#!/bin/sh
# From nothing to a finished part on the virtual board, in a new folder:
#   npx -c 'sh examples/operator/first-part.sh FOLDER'
set -eu
folder=${1:?Name a new folder to work in.}
mkdir "$folder"
cp "$(dirname "$0")/gasket.dxf" "$folder"
cd "$folder"

# Writes mill.stp and mill.tlg, which you would now edit to match your machine. Tool 1 is a 6 mm end mill.
burin init mill
machine='--setup mill.stp --tooling mill.tlg'

# Cuts outside the outline and inside the holes, 3 mm deep in two passes.
burin import-dxf gasket.dxf $machine --side outside --tool 1 --depth -3 --step-down 1.5 -o gasket.nc

burin check gasket.nc $machine
burin plot gasket.nc $machine -o gasket.svg
burin estimate gasket.nc $machine

# On a real machine, `--port /dev/ttyACM0 --home` takes the place of `--fast --yes`.
burin run gasket.nc $machine --fast --yes
