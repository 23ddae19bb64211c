// A lesson's captions, each shown from its step until the next.
class Guide {
  constructor(captions) {
    this.captions = captions;
    this.index = -1;
    byId("caption").hidden = !captions.length;
  }

  stopsAt(step) {
    return this.captions.some((caption) => caption.step === step);
  }

  get nextStep() {
    return this.captions[this.index + 1]?.step;
  }

  // Gives the tab of a caption that has just come up.
  follow(step, lastStep) {
    const index = this.captions.findLastIndex((caption) => caption.step <= step);
    if (index === this.index) return undefined;
    this.index = index;
    const box = byId("caption");
    say(box.querySelector(".label"), `Part ${index + 1}/${this.captions.length}`);
    say(box.querySelector("p"), this.captions[index].text);
    byId("next").disabled = !(this.nextStep <= lastStep);
    return this.captions[index].tab;
  }
}
