from django.urls import path

from calculator.sheets.views import home, result, steps

app_name = "sheets"
urlpatterns = [
    path("", home.home, name="home"),
    path("start/", home.start, name="start"),
    path("new/<slug:kind>/", home.new, name="new"),
    path("open/", home.open_file, name="open"),
    path("sheet/<slug:key>/", steps.edit, name="edit"),
    path("sheet/<slug:key>/result/", result.result, name="result"),
    path("sheet/<slug:key>/choose/", result.choose, name="choose"),
    path("sheet/<slug:key>/apply/", result.apply, name="apply"),
    path("sheet/<slug:key>/report.pdf", result.pdf, name="pdf"),
    path("sheet/<slug:key>/ends.dxf", result.dxf, name="dxf"),
    path("sheet/<slug:key>/parts.csv", result.parts, name="parts"),
    path("sheet/<slug:key>/sheet.json", result.file, name="file"),
    path("sheet/<slug:key>/do/<slug:kind>/<slug:name>/", result.action, name="action"),
    path("sheet/<slug:key>/<slug:step>/", steps.step, name="step"),
    path("sheet/<slug:key>/<slug:step>/live/", steps.live, name="live"),
]
