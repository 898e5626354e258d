import django.contrib.postgres.fields
import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('portal', '0001_initial'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='Alert',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('kind', models.CharField(choices=[('new_rows', 'Rows newly match a saved view'), ('count', "A saved view's count passes a threshold"), ('cut_off', 'A cut-off is near'), ('election', 'An election deadline is near'), ('appeal', 'The appeal deadline is near')], max_length=10)),
                ('threshold', models.PositiveIntegerField(null=True)),
                ('minutes_before', models.PositiveIntegerField(null=True)),
                ('by_email', models.BooleanField()),
                ('created_at', models.DateTimeField()),
                ('checked_at', models.DateTimeField()),
                ('next_check_at', models.DateTimeField(db_index=True)),
                ('problem', models.CharField(blank=True, max_length=200)),
                ('query', models.TextField(blank=True)),
                ('seen', django.contrib.postgres.fields.ArrayField(base_field=models.BigIntegerField(), default=list, size=None)),
                ('count', models.PositiveIntegerField(null=True)),
                ('cut_off', models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='portal.step')),
                ('token', models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='portal.token')),
                ('user', models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('view', models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='portal.savedview')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='Notification',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('occasion', models.CharField(blank=True, max_length=100)),
                ('at', models.DateTimeField()),
                ('title', models.CharField(max_length=250)),
                ('detail', models.TextField(blank=True)),
                ('url', models.TextField()),
                ('read_at', models.DateTimeField(null=True)),
                ('mail', models.CharField(choices=[('none', 'Not by e-mail'), ('waiting', 'Waiting'), ('sent', 'Sent'), ('failed', 'Could not be sent')], default='none', max_length=8)),
                ('mail_attempts', models.PositiveSmallIntegerField(default=0)),
                ('mail_due_at', models.DateTimeField(null=True)),
                ('alert', models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to='alerts.alert')),
                ('organisation', models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='portal.organisation')),
                ('token', models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='portal.token')),
                ('user', models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.AddConstraint(
            model_name='alert',
            constraint=models.CheckConstraint(condition=models.Q(models.Q(('token__isnull', False), ('user', None)), models.Q(('token', None), ('user__isnull', False)), _connector='OR'), name='alert_has_one_owner'),
        ),
        migrations.AddConstraint(
            model_name='alert',
            constraint=models.UniqueConstraint(fields=('user', 'token', 'kind', 'view', 'threshold', 'cut_off', 'minutes_before'), name='one_alert_of_a_kind', nulls_distinct=False),
        ),
        migrations.AddIndex(
            model_name='notification',
            index=models.Index(condition=models.Q(('read_at', None)), fields=['user'], name='unread_notifications'),
        ),
        migrations.AddIndex(
            model_name='notification',
            index=models.Index(condition=models.Q(('mail', 'waiting')), fields=['mail_due_at'], name='notifications_to_mail'),
        ),
        migrations.AddIndex(
            model_name='notification',
            index=models.Index(fields=['alert'], name='notifications_by_alert'),
        ),
        migrations.AddConstraint(
            model_name='notification',
            constraint=models.CheckConstraint(condition=models.Q(models.Q(('token__isnull', False), ('user', None)), models.Q(('token', None), ('user__isnull', False)), _connector='OR'), name='notification_has_one_owner'),
        ),
        migrations.AddConstraint(
            model_name='notification',
            constraint=models.UniqueConstraint(condition=models.Q(('occasion', ''), _negated=True), fields=('alert', 'occasion'), name='one_warning_a_deadline'),
        ),
    ]
