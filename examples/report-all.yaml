# The report card of all nine showers, with spin correlations. About eight minutes on two cores.
name: report-all
kind: report
spin: true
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
