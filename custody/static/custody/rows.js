// Adds an empty row of movements to the announcement form.
document.getElementById("add-row").addEventListener("click", () => {
  const total = document.getElementById("id_form-TOTAL_FORMS");
  const row = document.getElementById("empty-row").innerHTML.replaceAll("__prefix__", total.value);
  const rows = document.getElementById("rows");
  rows.insertAdjacentHTML("beforeend", row);
  rows.lastElementChild.querySelector("input").focus();
  total.value = Number(total.value) + 1;
});
