// Which part of the sheet the canvas shows, and the gestures that change it.

const LEAST_DRAG = 10; // Pixels; a hand slips by less than this in a click or a tap.

class Camera {
  constructor(canvas, scene, onChange) {
    Object.assign(this, { canvas, scene, onChange, x: 0, y: 0, zoom: 1 });
    this.following = false;
    this.fitted = true;
    this.listen();
  }

  get width() { return this.canvas.clientWidth; }
  get height() { return this.canvas.clientHeight; }

  fittingZoom() {
    const [, , right, bottom] = this.scene.frame;
    const roads = 2 * this.scene.halfRoad;
    const across = Math.max(40, this.width - 80) / (right + roads);
    return Math.min(across, Math.max(40, this.height - 60) / (bottom + roads), 2);
  }

  fit() {
    const [, , right, bottom] = this.scene.frame;
    this.zoom = this.fittingZoom();
    Object.assign(this, { x: right / 2 - 18 / this.zoom, y: bottom / 2 - 4 / this.zoom });
    Object.assign(this, { following: false, fitted: true });
    this.onChange();
  }

  follow(following) {
    Object.assign(this, { following, fitted: false });
    if (following) this.zoom = Math.max(this.zoom, 85 / this.scene.block);
    this.onChange();
  }

  pan(dx, dy) {
    this.x -= dx / this.zoom;
    this.y -= dy / this.zoom;
    this.follow(false);
  }

  zoomBy(factor, screenX = this.width / 2, screenY = this.height / 2) {
    const closest = Math.max(40, 400 / this.scene.block);
    const zoom = Math.min(Math.max(this.zoom * factor, this.fittingZoom() / 4), closest);
    this.x += (screenX - this.width / 2) * (1 / this.zoom - 1 / zoom);
    this.y += (screenY - this.height / 2) * (1 / this.zoom - 1 / zoom);
    Object.assign(this, { zoom, fitted: false });
    this.onChange();
  }

  toScreen(x, y) {
    return [(x - this.x) * this.zoom + this.width / 2, (y - this.y) * this.zoom + this.height / 2];
  }

  // Whether a point of the sheet is in view, and clear of the edge.
  shows(x, y) {
    const [screenX, screenY] = this.toScreen(x, y);
    return Math.min(screenX, screenY, this.width - screenX, this.height - screenY) >= 16;
  }

  // The part of the sheet in view, with a margin for things that reach into it.
  visible() {
    const across = (this.width / 2 + 60) / this.zoom + this.scene.halfRoad;
    const down = (this.height / 2 + 60) / this.zoom + this.scene.halfRoad;
    return [this.x - across, this.y - down, this.x + across, this.y + down];
  }

  listen() {
    const { canvas } = this;
    const pointers = new Map();
    let gesture = "press"; // Until it turns out to be a "drag" or a "pinch".
    canvas.addEventListener("wheel", (event) => {
      // In a frame, the wheel scrolls the page around it until the reader turns to the replay.
      if (window !== window.top && !document.hasFocus() && !event.ctrlKey) return;
      event.preventDefault();
      this.zoomBy(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), event.offsetX, event.offsetY);
    }, { passive: false });
    canvas.addEventListener("pointerdown", (event) => {
      if (event.button === 2) return; // The context menu would swallow the release.
      canvas.setPointerCapture(event.pointerId);
      pointers.set(event.pointerId, [event.offsetX, event.offsetY]);
      gesture = pointers.size > 1 ? "pinch" : "press";
    });
    canvas.addEventListener("pointermove", (event) => {
      if (!pointers.has(event.pointerId)) return;
      const [oldX, oldY] = pointers.get(event.pointerId);
      const [x, y] = [event.offsetX, event.offsetY];
      if (gesture === "press") {
        if (Math.hypot(x - oldX, y - oldY) < LEAST_DRAG) return;
        gesture = "drag";
      }
      pointers.delete(event.pointerId);
      const [other] = pointers.values();
      pointers.set(event.pointerId, [x, y]);
      if (other) {
        const before = Math.hypot(oldX - other[0], oldY - other[1]);
        if (before > 0) this.zoomBy(Math.hypot(x - other[0], y - other[1]) / before, ...other);
      } else if (gesture === "drag" || !this.following) {
        this.pan(x - oldX, y - oldY); // The last finger of a pinch does not end following.
      }
    });
    for (const name of ["pointerup", "pointercancel"]) {
      canvas.addEventListener(name, (event) => pointers.delete(event.pointerId));
    }
  }
}
