// A set's cues and a piece's sections, each as a line of blocks that are as wide as they are long.
import {make, setPressed} from './dom.js';
import {action, toggle} from './widgets.js';

/** @typedef {import('./show.js').Scope} Scope */
/** @typedef {import('./show.js').Status} Status */
/** @typedef {{number: number, name: string, bars: number}} Block */
/** @typedef {{blocks: Block[], current: number, progress: number, waits?: boolean}} Line */

// A cue that lasts until it is told is drawn as if it had so many bars.
const OPEN_BARS = 16;

/**
 * @param {Scope} scope
 * @param {string} address of the action that goes to a block
 * @param {HTMLElement[]} buttons
 * @param {(status: Status) => Line} lineOf
 * @returns {HTMLElement}
 */
function track(scope, address, buttons, lineOf) {
    const list = make('div', {class: 'blocks'}),
        whole = make('div', {class: 'timeline'});
    let shown = '',
        shownCurrent = -1;
    scope.watch(status => {
        const {blocks, current, progress, waits} = lineOf(status);
        if (shown !== JSON.stringify(blocks)) {
            list.replaceChildren(
                ...blocks.map(({number, name, bars}) => {
                    const block = action(scope, address, `${number} ${name}`.trim(), number);
                    block.style.flexGrow = String(bars || OPEN_BARS);
                    return block;
                }),
            );
            whole.replaceChildren(...(blocks.length > 0 ? [list, make('div', {class: 'row'}, ...buttons)] : []));
        }
        shown = JSON.stringify(blocks);
        list.style.setProperty('--progress', `${100 * progress}%`);
        [...list.querySelectorAll('button')].forEach((block, index) => {
            setPressed(block, index === current);
            block.classList.toggle('waits', index === current && Boolean(waits));
            if (index === current && current !== shownCurrent)
                list.scrollLeft = block.offsetLeft - list.clientWidth / 3;
        });
        shownCurrent = current;
    });
    return whole;
}

/**
 * The sections come in the order in which they play, and then those that the order leaves out.
 * @param {Status} status
 * @returns {Line}
 */
function sectionLine({form}) {
    const played = form.order.flatMap(number => form.sections.filter(section => section.number === number));
    const blocks = [...played, ...form.sections.filter(section => !played.includes(section))];
    const isOnCourse = form.order[form.visit] === form.section;
    return {
        blocks,
        current: isOnCourse ? form.visit : blocks.findIndex(block => block.number === form.section),
        progress: form.progress,
    };
}

/** @type {(status: Status) => Line} */
function cueLine(status) {
    return {
        blocks: status.cues.map((cue, index) => ({number: index + 1, name: cue.patch, bars: cue.bars})),
        current: status.cue - 1,
        progress: status.cue_waits ? 0 : status.cue_progress,
        waits: status.cue_waits,
    };
}

/** @type {(scope: Scope) => HTMLElement[]} */
export function timelines(scope) {
    const release = action(scope, '/form/release', 'Release knobs');
    scope.watch(status => release.classList.toggle('filled', status.form.taken > 0));
    const cueButtons = [
        action(scope, '/cue/previous', 'Back'),
        action(scope, '/cue/next', 'Next'),
        toggle(scope, '/cue/run', 'Run'),
        toggle(scope, '/cue/loop', 'Loop'),
    ];
    return [
        track(scope, '/cue/go', cueButtons, cueLine),
        track(scope, '/form/go', [toggle(scope, '/form/hold', 'Hold'), release], sectionLine),
    ];
}
