# Switched rings that turn the beam's phase and hardly its level, against fading or for directional modulation
name: switched-reference-phase
frequency: 30 GHz
lens:
  type: reconfigurable # the rings and their states; what makes a ring opaque is yours
  focalLength: 7.5 lambda
  cells:
    preset: reference-phase
    diameter: 14.7 lambda # three whole waves of path, which keeps the level steadiest
    steps: 12 # of 30 deg each
feed: { type: cosine, edgeTaper: 10 dB }
