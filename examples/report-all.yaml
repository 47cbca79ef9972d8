# The report card of all nine showers. About ten minutes on two cores.
name: report-all
kind: report
showers:
  - jet-recoil
  - jet-antenna
  - panlocal
  - panlocal-0.5
  - panlocal-antenna
  - panlocal-antenna-0.5
  - panglobal
  - panglobal-0.5
  - dipole
