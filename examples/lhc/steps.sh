micromamba create -y -n jetrecoil-hep --override-channels -c conda-forge pythia8=8.312 rivet=4.1 yoda=2.1 cxx-compiler coreutils
eval "$(micromamba shell hook -s bash)"
micromamba activate jetrecoil-hep
c++ hadronise.cc -o hadronise $(pythia8-config --cxxflags --libs) -lHepMC3
export LHAPDF_DATA_PATH="$CONDA_PREFIX/share/Pythia8/pdfdata"
set -o pipefail
jetrecoil events lhc.yaml --set pdf=NNPDF23_lo_as_0130_qed --count 10000 --format lhe --out - |
  ./hadronise hadronise.cmnd |
  rivet -a ATLAS_2019_I1768911 -d 0 -l Rivet=ERROR -o lhc.yoda /dev/stdin
PATH="$CONDA_PREFIX/bin" rivet-mkhtml -o plots lhc.yoda
