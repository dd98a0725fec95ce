// A fader: the knob as a bar, and under it a line to where the maps have moved it.
import {make} from './dom.js';

/** @typedef {import('./show.js').QueryNode} QueryNode */
/** @typedef {import('./show.js').Scope} Scope */

/** @type {Record<string, string>} */
const UNITS = {
    'time.second': 's',
    'time.hz': 'Hz',
    'time.bpm': '',
    'angle.degree': '°',
    'gain.linear': '',
    'time.midinote': '',
};
const NOTES = ['C', 'C#', 'D', 'Eb', 'E', 'F', 'F#', 'G', 'Ab', 'A', 'Bb', 'B'];
// A finger that only means to scroll may first slide this far sideways.
const SLACK_PIXELS = 6;

/** @type {(x: number) => number} */
const held = x => Math.min(Math.max(x, 0), 1);

/**
 * @param {QueryNode} node
 * @param {number} part
 * @returns {{toPosition: (value: number) => number, toValue: (position: number) => number, click: number}}
 */
function scaleOf(node, part) {
    const {MIN, MAX} = (node.RANGE || [])[part],
        isLog = node.TAGS.includes('log'),
        isWhole = node.TYPE[part] === 'i';
    return {
        toPosition: value =>
            held(isLog ? Math.log(value / MIN) / Math.log(MAX / MIN) : (value - MIN) / (MAX - MIN)) || 0,
        toValue(position) {
            const value = isLog ? MIN * (MAX / MIN) ** held(position) : MIN + (MAX - MIN) * held(position);
            return isWhole ? Math.round(value) : Number(value.toPrecision(4));
        },
        click: isWhole ? 1 / (MAX - MIN) : 0.01,
    };
}

/**
 * The knob moves by as much as the finger does, so a touch never makes it jump.
 * @param {HTMLElement} track
 * @param {() => number} position
 * @param {(position: number) => void} moveTo
 * @returns {() => boolean} whether it is being held
 */
function makeDraggable(track, position, moveTo) {
    /** @type {{x: number, position: number, moves: boolean} | undefined} */
    let grip;
    track.onpointerdown = event => {
        grip = {x: event.clientX, position: position(), moves: false};
        track.setPointerCapture(event.pointerId);
    };
    track.onpointermove = event => {
        if (grip && Math.abs(event.clientX - grip.x) > SLACK_PIXELS) grip.moves = true;
        if (grip && grip.moves) moveTo(grip.position + (event.clientX - grip.x) / track.clientWidth);
    };
    track.onpointerup = track.onpointercancel = () => {
        grip = undefined;
    };
    return () => grip !== undefined && grip.moves;
}

/**
 * @param {Scope} scope
 * @param {QueryNode} node
 * @param {string} label
 * @param {number} part of a vector; 0 for a single number
 * @returns {HTMLElement}
 */
export function fader(scope, node, label, part = 0) {
    const letter = node.TYPE.length > 1 ? (node.TAGS.includes('colour') ? 'rgba' : 'xyzw')[part] : '';
    const address = node.FULL_PATH + (letter && '/' + letter),
        name = `${label} ${letter}`.trim(),
        scale = scaleOf(node, part);
    const unit = node.UNIT ? node.UNIT[part] : '';
    const fill = make('div', {class: 'fill'}),
        moved = make('div', {class: 'moved', hidden: ''});
    const track = make(
        'div',
        {class: 'track', role: 'slider', tabindex: '0', 'aria-label': name},
        fill,
        moved,
        make('span', {class: 'label'}, name, make('small', {}, unit in UNITS ? UNITS[unit] : unit)),
    );
    const typed = make('input', {'aria-label': `${name}, typed`, autocapitalize: 'off'});
    let knob = 0;

    /** @type {(value: number) => void} */
    const display = value => {
        knob = scale.toPosition(value);
        fill.style.width = `${100 * knob}%`;
        track.setAttribute('aria-valuenow', String(value));
        if (document.activeElement === typed) return;
        typed.value = node.TAGS.includes('pitch')
            ? NOTES[value % 12] + (Math.floor(value / 12) - 1)
            : String(Number(value.toPrecision(4)));
    };
    /** @type {(position: number) => void} */
    const moveTo = position => {
        display(scale.toValue(position));
        if (node.ACCESS === 3) scope.show.send(address, scale.toValue(position));
    };
    const isHeld = makeDraggable(track, () => knob, moveTo);
    track.onkeydown = event => {
        if (event.key === 'ArrowLeft' || event.key === 'ArrowRight')
            moveTo(knob + (event.key === 'ArrowLeft' ? -1 : 1) * scale.click);
    };
    typed.onchange = () => {
        scope.show.send(address, typed.value);
        typed.blur();
    };
    typed.onblur = () => scope.show.command('LISTEN', node.FULL_PATH);
    scope.listen(node.FULL_PATH, values => isHeld() || display(Number(values[part])));
    scope.watch(status => {
        const reached = scale.toPosition(status.moved[address]);
        moved.hidden = !(address in status.moved);
        moved.style.left = `${100 * Math.min(knob, reached)}%`;
        moved.style.width = `${100 * Math.abs(reached - knob)}%`;
    });
    return make('div', {class: 'fader', title: node.DESCRIPTION, 'data-address': address}, track, typed);
}
