// A lesson's captions, each shown from its step until the next, and their questions.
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
    const { text, tab, question } = this.captions[index];
    say(byId("part"), `Part ${index + 1}/${this.captions.length}`);
    say(byId("told"), text);
    say(byId("question"), question?.text ?? "");
    say(byId("feedback"), "");
    byId("answers").replaceChildren(...(question ? answerButtons(question) : []));
    byId("next").disabled = !(this.nextStep <= lastStep);
    return tab;
  }
}

function answerButtons({ choices, correct, answer }) {
  if (!choices.length) return [newButton("Show the answer", () => say(byId("feedback"), answer))];
  const buttons = choices.map((choice, picked) =>
    newButton(choice, () => {
      buttons.forEach((button, at) => {
        button.className = at === correct ? "right" : at === picked ? "wrong" : "";
      });
      const verdict = picked === correct ? "Right." : `No, it is “${choices[correct]}”.`;
      say(byId("feedback"), `${verdict} ${answer}`.trim());
    }),
  );
  return buttons;
}
