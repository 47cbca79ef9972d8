micromamba create -y -n jetrecoil-hep --override-channels -c conda-forge pythia8=8.312 rivet=4.1 yoda=2.1 cxx-compiler coreutils
eval "$(micromamba shell hook -s bash)"
micromamba activate jetrecoil-hep
c++ hadronise.cc -o hadronise $(pythia8-config --cxxflags --libs) -lHepMC3
set -o pipefail
jetrecoil events lep.yaml --count 5000 --format lhe --out - |
  ./hadronise hadronise.cmnd |
  rivet -a ALEPH_2004_I636645 -d 0 -l Rivet=ERROR -o lep.yoda /dev/stdin
PATH="$CONDA_PREFIX/bin" rivet-mkhtml -m 'd(54|86|70|78|62|110|94|102|133|141|118|157|165|173|180|01)-' -o plots lep.yoda
