# A base event of your own, by Lund coordinates. List the gluons by falling lnKt.
name: fixed-order-custom
kind: fixed-order
showers: [jet-recoil, panlocal]
tests: [recoil, composition]
baseEvents:
  - name: both hemispheres
    gluons:
      - {lnKt: -20, eta: 8}
      - {lnKt: -22, eta: -12, phi: 2}
      - {lnKt: -36, eta: 16, leaf: 1} # on the leaf of the first gluon
