/** Keeps the keyboard with the phone, unless the user types in a field or has tabbed to a control. */
export function keepKeyboardOnPhone(focusPhone: () => void): void {
  const focusUnlessInField = (): void => {
    // The user may only have gone to another window to copy something for the field.
    if (!document.activeElement?.matches('.controls input')) focusPhone();
  };
  window.addEventListener('focus', focusUnlessInField);
  if (document.hasFocus()) focusUnlessInField();

  let usesMouse = false;
  window.addEventListener('pointerdown', () => (usesMouse = true), true);
  window.addEventListener('keydown', () => (usesMouse = false), true);
  window.addEventListener('change', ({ target }) => {
    if (usesMouse && target instanceof HTMLSelectElement) focusPhone();
  });
  window.addEventListener('click', ({ target, detail }) => {
    // A click that a key has caused has no count. The text of a list may be being selected, to be copied.
    if (
      detail > 0 &&
      target instanceof Element &&
      !target.closest('select, input, pre, #traffic, .notice span, .address')
    )
      focusPhone();
  });
}
