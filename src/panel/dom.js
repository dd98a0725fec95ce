// Building the page. Text only ever goes in as text.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, attributes, ...children) {
    const element = document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    element.append(...children);
    return element;
}

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
export function byId(id) {
    return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {string} label
 * @param {() => void} onPress
 * @returns {HTMLButtonElement}
 */
export function button(label, onPress) {
    const element = make('button', {}, label);
    element.onclick = onPress;
    return element;
}

/**
 * @param {Element} element
 * @param {boolean} isOn
 */
export function setPressed(element, isOn) {
    element.setAttribute('aria-pressed', String(isOn));
}

/**
 * @param {Element} element
 * @returns {boolean}
 */
export function isPressed(element) {
    return element.getAttribute('aria-pressed') === 'true';
}

/**
 * @param {string} title
 * @param {Node[]} children
 * @returns {HTMLElement}
 */
export function card(title, ...children) {
    return make('section', {}, make('h2', {}, title), ...children);
}

/**
 * @param {Node[]} children
 * @returns {HTMLElement}
 */
export function row(...children) {
    return make('div', {class: 'row'}, ...children);
}

/**
 * @param {Element} element
 * @returns {boolean} whether a part of it is on the screen, and not scrolled out of its list
 */
export function isInView(element) {
    const own = element.getBoundingClientRect(),
        frames = [byId('cards'), element.closest('.tiles') || element].map(frame => frame.getBoundingClientRect());
    return !document.hidden && own.height > 0 && frames.every(({top, bottom}) => own.bottom > top && own.top < bottom);
}

/** @type {(ms: number) => Promise<void>} */
export function pause(ms) {
    return new Promise(resolve => setTimeout(resolve, ms));
}
