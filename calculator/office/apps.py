from django.apps import AppConfig
from django.db.models.signals import m2m_changed, post_save, pre_save


class OfficeConfig(AppConfig):
    name = "calculator.office"

    def ready(self) -> None:
        """Add the office's background job, and follow changes of accounts, wherever they are made."""
        from django.contrib.auth.models import User

        from calculator.office import accounts, recheck
        from calculator.submissions import housekeeping

        housekeeping.JOBS[recheck.check_some] = recheck.EVERY_S
        pre_save.connect(accounts.end_lock_out_on_new_password, sender=User)
        post_save.connect(accounts.release_sheets_on_deactivation, sender=User)
        m2m_changed.connect(accounts.release_sheets_on_leaving_group, sender=User.groups.through)
