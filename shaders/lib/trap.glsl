// An orbit trap that also notes the iteration at which the orbit came nearest.
struct Trap {
    float least, iteration;
};

const Trap NO_TRAP = Trap(1e9, 0.0);

Trap trap_after(Trap trap, float measure, int iteration) {
    return Trap(min(trap.least, measure), measure < trap.least ? float(iteration) : trap.iteration);
}

float generation_of(Trap trap, int count) {
    return (trap.iteration + 0.5) / float(count);
}
