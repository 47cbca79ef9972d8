# The report card of all nine showers.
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
