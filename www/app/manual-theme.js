// Gives the manual the theme that was chosen in the page. It runs before the first paint, and follows a change.

function followTheme() {
  document.documentElement.dataset.theme = JSON.parse(
    localStorage.getItem("topolane.preferences.v1.theme") ?? '""',
  );
}

addEventListener("storage", followTheme);
followTheme();
