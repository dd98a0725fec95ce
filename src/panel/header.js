// What is on every page: the title, health, beat, blackout, learn and notices.
import {byId, isPressed, make, setPressed} from './dom.js';

/** @typedef {import('./show.js').Scope} Scope */
/** @typedef {import('./show.js').Status} Status */

const NOTICE_MS = 6000,
    SLOW_FRAME_MS = 50,
    UNDERRUN_ALARM_MS = 10000;

/**
 * @param {Status} status
 * @returns {string}
 */
function describeHealth(status) {
    return [
        status.frame_ms > 0 ? `${Math.round(1000 / status.frame_ms)} fps` : 'no picture',
        status.sound === 'no sound' || status.sound === 'sound lost' ? status.sound : `${status.underruns} underruns`,
        status.shaders_to_come > 0 && `warming ${status.shaders_to_come}`,
        status.midi_devices > 0 && `${status.midi_devices} MIDI`,
        status.midi_clock && 'clock',
        status.link_peers > 0 && `${status.link_peers} Link`,
        status.frame_ms > 0 && `${status.width}×${status.height}`,
        status.given_up && `given up: ${status.given_up}`,
    ]
        .filter(Boolean)
        .join(' · ');
}

/** @param {Scope} scope */
function showHealth(scope) {
    let title = '',
        underruns = 0,
        alarmEnds = 0;
    scope.listen('/patch/title', ([text]) => {
        title = String(text);
    });
    scope.watch(status => {
        if (status.underruns > underruns) alarmEnds = Date.now() + UNDERRUN_ALARM_MS;
        underruns = status.underruns;
        byId('title').textContent = title || status.patch;
        byId('health').textContent = describeHealth(status);
        byId('health').classList.toggle(
            'bad',
            status.frame_ms > SLOW_FRAME_MS || status.sound === 'sound lost' || Date.now() < alarmEnds,
        );
        const beat = Math.floor(status.beat % status.beats_per_bar);
        byId('beats').replaceChildren(
            ...Array.from({length: status.beats_per_bar}, (_, index) =>
                make('span', {class: index === beat ? 'on' : ''}),
            ),
        );
    });
}

/** @param {Scope} scope */
function showNotices(scope) {
    let seen = -1,
        ends = 0;
    scope.watch(status => {
        if (seen >= 0 && status.notices !== seen) ends = Date.now() + NOTICE_MS;
        seen = status.notices;
        const asks = status.learning
            ? `Move a knob or press a button for ${status.learning}`
            : 'Touch the control to be learnt';
        byId('notice').textContent = isPressed(byId('learn')) ? asks : Date.now() < ends ? status.notice : '';
    });
}

/**
 * While learning, a touch chooses a control and does not work it.
 * @param {Scope} scope
 */
function offerLearning(scope) {
    const learn = byId('learn');
    let wasWaiting = false;
    /** @type {(isOn: boolean) => void} */
    const setLearning = isOn => {
        setPressed(learn, isOn);
        document.body.classList.toggle('learning', isOn);
    };
    learn.onclick = () => {
        setLearning(!isPressed(learn));
        if (!isPressed(learn)) scope.show.send('/control/cancel');
    };
    /** @type {(event: Event) => void} */
    const choose = event => {
        const control = event.target instanceof Element && event.target.closest('[data-address]');
        if (!isPressed(learn) || !(control instanceof HTMLElement)) return;
        event.stopPropagation();
        event.preventDefault();
        if (event.type !== 'click') return;
        scope.show.send('/control/learn', control.dataset.address || '', Number(control.dataset.argument || 1));
        for (const other of document.querySelectorAll('.learnt')) other.classList.remove('learnt');
        control.classList.add('learnt');
    };
    for (const type of ['pointerdown', 'mousedown', 'click']) document.addEventListener(type, choose, true);
    scope.watch(status => {
        if (wasWaiting !== Boolean(status.learning)) setLearning(!wasWaiting);
        wasWaiting = Boolean(status.learning);
    });
}

/** @param {Scope} scope */
export function runHeader(scope) {
    const blackout = byId('blackout');
    blackout.onclick = () => scope.show.send('/master/blackout', !isPressed(blackout));
    scope.listen('/master/blackout', ([isOn]) => setPressed(blackout, Boolean(isOn)));
    showHealth(scope);
    showNotices(scope);
    offerLearning(scope);
}
