// What Fragmentarium's tracers give a fractal to read and write.
vec4 orbitTrap = vec4(10000.0);
float fractionalCount = 0.0, fSteps = 0.0, minDist = 0.0005;

#define texture2D texture
#define varying
