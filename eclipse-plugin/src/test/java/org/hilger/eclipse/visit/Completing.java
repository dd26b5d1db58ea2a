package org.hilger.eclipse.visit;

import static org.hilger.eclipse.visit.User.expect;
import static org.hilger.eclipse.visit.User.press;

import org.eclipse.swt.widgets.Table;

/** Enter takes what was typed, however the list came to be open. */
record Completing(Desk desk) {
  private static final String START = "param rate2 = 1\nparam rate = 2\ncheck 0 < ";

  void run() throws Exception {
    desk.open(desk.create("letters.hilger", ""));

    typeIntoOpenList("\\", "bet", "β");
    askAgain();
    expect(
        "β alone after Ctrl+Space",
        () -> User.chosenInList().startsWith("β") && !User.isListed("≈"));
    User.screenshot("completion");
    accept("β");

    typeIntoOpenList("\\", "Lam", "Λ");
    accept("Λ");
    typeIntoOpenList("r", "ate", "rate");
    accept("rate");
    typeIntoOpenList("g", "a", "γ");
    accept("γ");

    desk.setText(START + "\\Gam");
    press("ctrl+space");
    expect("Γ first in a new list", () -> User.chosenInList().startsWith("Γ"));
    accept("Γ");
  }

  private void typeIntoOpenList(String first, String rest, String best) throws Exception {
    desk.setText(START);
    User.type(first);
    expect("a list for " + first, () -> User.chosenInList().matches(".+ – .+|rate2"));
    User.type(rest);
    expect(
        best + " first for " + first + rest, () -> User.chosenInList().matches(best + "( – .*)?"));
  }

  /**
   * The new list may look like the old one, so this waits until its proposals are other objects.
   */
  private static void askAgain() throws Exception {
    Object before = User.ui(Completing::firstProposal);
    press("ctrl+space");
    expect(
        "a new list", () -> User.chosenInList().contains(" – ") && !firstProposal().equals(before));
  }

  private static Object firstProposal() {
    return User.inPopUps(Table.class).findFirst().orElseThrow().getItem(0).getData();
  }

  private void accept(String inserted) throws Exception {
    press("Return");
    expect(inserted + " in the text", () -> desk.text().getText().equals(START + inserted));
  }
}
