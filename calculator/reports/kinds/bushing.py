from django.utils.translation import gettext_lazy as _

from calculator.reports.guide.presentation import guide_presentation

PRESENTATION = guide_presentation(_("Bushing"), "bushings", shafts=True)
