from django.apps import AppConfig


class ProjectsConfig(AppConfig):
    name = "calculator.projects"

    def ready(self) -> None:
        """Follow what happens to single sheets, whose code lies in the layers below."""
        from calculator.projects import changes, sending
        from calculator.sheets import drafts
        from calculator.submissions import housekeeping, transitions

        drafts.company_changed.connect(changes.share_company)
        transitions.link_replaced.connect(sending.replace_other_links)
        housekeeping.JOBS[changes.expire] = 3600
