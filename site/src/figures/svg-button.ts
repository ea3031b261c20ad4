/** What makes a shape in an SVG a button, for mouse, keyboard and screen reader alike. */
export const svgButton = (label: string, act: () => void, pressed?: boolean) => ({
  role: "button" as const,
  tabindex: 0,
  "aria-label": label,
  "aria-pressed": pressed,
  onClick: act,
  onKeyDown: (event: KeyboardEvent) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    act();
  },
});
